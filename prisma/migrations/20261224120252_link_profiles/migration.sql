-- AlterTable
ALTER TABLE "Map" ADD COLUMN     "profile" JSONB,
ADD COLUMN     "profileId" TEXT;

-- AlterTable
ALTER TABLE "Mission" ADD COLUMN     "profile" JSONB,
ADD COLUMN     "profileId" TEXT;

-- CreateTable
CREATE TABLE "LinkProfile" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "settings" JSONB NOT NULL,
    "editNumber" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LinkProfile_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "LinkProfile_name_key" ON "LinkProfile"("name");

-- CreateIndex
CREATE INDEX "Map_profileId_idx" ON "Map"("profileId");

-- CreateIndex
CREATE INDEX "Mission_profileId_idx" ON "Mission"("profileId");

-- AddForeignKey
ALTER TABLE "Mission" ADD CONSTRAINT "Mission_profileId_fkey" FOREIGN KEY ("profileId") REFERENCES "LinkProfile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Map" ADD CONSTRAINT "Map_profileId_fkey" FOREIGN KEY ("profileId") REFERENCES "LinkProfile"("id") ON DELETE SET NULL ON UPDATE CASCADE;
