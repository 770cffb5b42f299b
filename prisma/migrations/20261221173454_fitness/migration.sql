-- AlterTable
ALTER TABLE "Review" ADD COLUMN     "departures" JSONB NOT NULL DEFAULT '[]';

-- CreateTable
CREATE TABLE "Judgement" (
    "versionId" TEXT NOT NULL,
    "basis" TEXT NOT NULL,
    "verdict" JSONB NOT NULL,
    "details" JSONB NOT NULL,

    CONSTRAINT "Judgement_pkey" PRIMARY KEY ("versionId")
);

-- AddForeignKey
ALTER TABLE "Judgement" ADD CONSTRAINT "Judgement_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "MapVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
