-- CreateEnum
CREATE TYPE "NewsKind" AS ENUM ('COMMENTED', 'MENTIONED', 'REQUEST_ACCEPTED', 'REQUEST_RETURNED', 'LINES_SLOWED', 'LINES_LEFT_OUT', 'REVIEW_ASKED', 'VERSION_APPROVED', 'VERSION_REJECTED', 'VERSION_UNFIT', 'SOLVE_FINISHED');

-- CreateEnum
CREATE TYPE "MailChoice" AS ENUM ('ALL', 'PERSONAL', 'NONE');

-- AlterTable
ALTER TABLE "Comment" ADD COLUMN     "mentionIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "resolvedAt" TIMESTAMPTZ(3),
ADD COLUMN     "resolvedById" TEXT;

-- AlterTable
ALTER TABLE "Mission" ADD COLUMN     "flightDate" DATE,
ADD COLUMN     "requestsDue" DATE;

-- AlterTable
ALTER TABLE "Review" ADD COLUMN     "reviewerId" TEXT;

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "mailChoice" "MailChoice" NOT NULL DEFAULT 'ALL';

-- CreateTable
CREATE TABLE "News" (
    "id" SERIAL NOT NULL,
    "userId" TEXT NOT NULL,
    "entryId" INTEGER NOT NULL,
    "kind" "NewsKind" NOT NULL,
    "subjectId" TEXT NOT NULL,
    "thread" INTEGER NOT NULL,
    "missionId" TEXT NOT NULL,
    "customerId" TEXT,
    "requestId" TEXT,
    "mapId" TEXT,
    "versionId" TEXT,
    "names" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "readAt" TIMESTAMPTZ(3),
    "mailedAt" TIMESTAMPTZ(3),

    CONSTRAINT "News_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FitnessWatch" (
    "versionId" TEXT NOT NULL,
    "basis" TEXT NOT NULL,
    "fit" BOOLEAN NOT NULL,
    "entryId" INTEGER NOT NULL,

    CONSTRAINT "FitnessWatch_pkey" PRIMARY KEY ("versionId")
);

-- CreateIndex
CREATE INDEX "News_userId_readAt_idx" ON "News"("userId", "readAt");

-- CreateIndex
CREATE INDEX "News_missionId_subjectId_idx" ON "News"("missionId", "subjectId");

-- CreateIndex
CREATE INDEX "News_createdAt_idx" ON "News"("createdAt");

-- AddForeignKey
ALTER TABLE "Review" ADD CONSTRAINT "Review_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Comment" ADD CONSTRAINT "Comment_resolvedById_fkey" FOREIGN KEY ("resolvedById") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "News" ADD CONSTRAINT "News_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "News" ADD CONSTRAINT "News_entryId_fkey" FOREIGN KEY ("entryId") REFERENCES "AuditEntry"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FitnessWatch" ADD CONSTRAINT "FitnessWatch_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- No basis is empty, so the first look at these versions only notes how they stand: an upgrade brings no old news.
INSERT INTO "FitnessWatch" ("versionId", "basis", "fit", "entryId")
SELECT "id", '', true, 0 FROM "MapVersion" WHERE "state" = 'APPROVED';
